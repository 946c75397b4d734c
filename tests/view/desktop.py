"""The viewer's real window on an X server of its own, driven by xdotool.
Nothing here waits for a set time: each step waits for a title, a file or a message."""
import ctypes
import ctypes.util
import json
import os
import re
import subprocess
import time

from bare import BARE

PATIENCE_SECONDS = 120
POLL_SECONDS = 0.02
WIDTH, HEIGHT = 480, 360
# The cheapest frames that the renderer can draw.
PLAIN = ["--window", f"{WIDTH}x{HEIGHT}", "--distance", "2", "--threads", "1", *BARE,
         *(f"--set={name}=off" for name in ("shadows", "clouds", "antialiasing", "bloom"))]
# A fixed quality, so that no picture depends on the machine's speed. A test may override these.
STEADY = ["--set=quality=low", "--set=resolution=0.5"]


class XServer:
    def __init__(self):
        self.process = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", "800x600x24", "-nolisten", "tcp",
             "-noreset"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        number = self.process.stdout.readline().strip()
        assert number, "Xvfb did not start"
        self.display = f":{number}"
        self.env = {**os.environ, "DISPLAY": self.display, "WAYLAND_DISPLAY": ""}

    def stop(self):
        self.process.terminate()
        self.process.communicate()

    def xdotool(self, *args, check=True):
        return subprocess.run(["xdotool", *map(str, args)], env=self.env, check=check, text=True,
                              capture_output=True, timeout=PATIENCE_SECONDS).stdout.strip()

    def ask_to_close(self, window):
        """Sends what a window manager does for the close button, which xdotool cannot."""
        pointer, long = ctypes.c_void_p, ctypes.c_long

        class ClientMessage(ctypes.Structure):
            _fields_ = [("type", ctypes.c_int), ("serial", long), ("sent", ctypes.c_int),
                        ("display", pointer), ("window", long), ("message_type", long),
                        ("format", ctypes.c_int), ("data", long * 24)]

        xlib = ctypes.CDLL(ctypes.util.find_library("X11"))
        xlib.XOpenDisplay.restype = pointer
        display = pointer(xlib.XOpenDisplay(self.display.encode()))
        client_message = 33
        event = ClientMessage(type=client_message, window=int(window), format=32,
                              message_type=xlib.XInternAtom(display, b"WM_PROTOCOLS", 0))
        event.data[0] = xlib.XInternAtom(display, b"WM_DELETE_WINDOW", 0)
        xlib.XSendEvent(display, long(int(window)), 0, long(0), ctypes.byref(event))
        xlib.XCloseDisplay(display)


class Window:
    """One run of the viewer. Use it in a `with`. The user's settings are in the test's own
    folder, under .config/orogen."""

    def __init__(self, server, viewer, *args):
        self.server, self.folder = server, viewer.folder
        self.log = viewer.folder / "stderr.txt"
        server.xdotool("mousemove", 1, 1)  # now, as later it would turn the camera
        env = {**server.env, "XDG_CONFIG_HOME": str(viewer.folder / ".config")}
        with self.log.open("w") as log:
            self.process = subprocess.Popen(viewer.command(*STEADY, *args, *PLAIN),
                                            cwd=self.folder, env=env, stderr=log)
        self.id = None

    def __enter__(self):
        try:
            self.id = self.wait("a window", lambda: self.server.xdotool(
                "search", "--onlyvisible", "--class", "Orogen", check=False))
            self.do("windowfocus", "--sync", self.id)
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *exception):
        self.process.kill()
        self.process.wait()
        for key in ("w", "space"):
            self.server.xdotool("keyup", key, "mouseup", 1, check=False)

    def stderr(self):
        return self.log.read_text()

    def title(self):
        return self.server.xdotool("getwindowname", self.id, check=False)

    def do(self, *args):
        self.server.xdotool(*args)

    def wait(self, what, condition):
        """Returns the condition's first true value."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (value := condition()):
            assert self.process.poll() is None, f"exited before {what}:\n{self.stderr()}"
            assert time.monotonic() < deadline, f"no {what}; {self.title()!r}\n{self.stderr()}"
            time.sleep(POLL_SECONDS)
        return value

    def wait_title(self, title):
        self.wait(f"title {title!r}", lambda: self.title() == f"{title} - Orogen")

    def wait_message(self, text, count=1):
        self.wait(f"message {text!r}", lambda: self.stderr().count(text) >= count)

    def wait_exit(self):
        return self.process.wait(PATIENCE_SECONDS)

    def unsaved(self):
        match = re.search(r"\((\d+) unsaved\)", self.title())
        return int(match[1]) if match else 0

    def screenshot(self):
        """Presses F2 and returns the new file. All earlier input has then been acted on."""
        def pictures():
            return set(self.folder.glob("screenshots/*.png"))
        before = pictures()
        self.do("key", "F2")
        return self.wait("screenshot", lambda: pictures() - before).pop()

    def press(self, *keys):
        """Gives each key a frame of its own."""
        for key in keys:
            self.do("key", key)
            self.screenshot()

    def place(self):
        before = self.unsaved()
        self.do("click", 3)
        self.wait("placed block", lambda: self.unsaved() == before + 1)

    def save(self, world):
        """Presses Ctrl+S, and returns what player.json then says."""
        self.press("ctrl+s")
        self.screenshot()
        return json.loads((self.folder / world / "player.json").read_text())

    def close(self):
        self.server.ask_to_close(self.id)

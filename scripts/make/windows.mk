# The programs for Windows, built with mingw-w64 and tested under Wine.

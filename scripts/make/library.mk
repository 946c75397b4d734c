# The public library, liborogen.

# A build with the C library musl.

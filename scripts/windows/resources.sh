#!/bin/sh
# Prints the resource script of a Windows program: its manifest, and the version that Explorer
# shows. Run it from the root of the tree.
#
#   resources.sh PROGRAM VERSION
set -eu

program=${1:-}
version=${2:?usage: $0 PROGRAM VERSION}
numbers=$(echo "${version%%[!0-9.]*}.0" | tr . ,)
[ "$program" = orogen ] && description='Orogen world generator' || description='Orogen viewer'

# Resource type 24 is a manifest. Language 0x409 is US English, and code page 1200 is UTF-16.
cat <<END_OF_SCRIPT
1 24 "scripts/windows/program.manifest"
1 VERSIONINFO
FILEVERSION $numbers
PRODUCTVERSION $numbers
FILEOS 0x40004
FILETYPE 1
BEGIN
  BLOCK "StringFileInfo"
  BEGIN
    BLOCK "040904B0"
    BEGIN
      VALUE "FileDescription", "$description"
      VALUE "FileVersion", "$version"
      VALUE "InternalName", "$program"
      VALUE "OriginalFilename", "$program.exe"
      VALUE "ProductName", "Orogen"
      VALUE "ProductVersion", "$version"
    END
  END
  BLOCK "VarFileInfo"
  BEGIN
    VALUE "Translation", 0x409, 1200
  END
END
END_OF_SCRIPT

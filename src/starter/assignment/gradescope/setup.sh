#!/bin/sh
# Gradescope runs this script once, to install a compiler and build rt. To make the file that you
# upload to Gradescope, run this command in the solution's folder:
#   zip -r autograder.zip setup.sh run_autograder rt-*.tar.gz Makefile assignment.json scenes
set -eu
apt-get update
apt-get install -y make gcc libc6-dev libcjson-dev libstb-dev
cd "${AUTOGRADER:-/autograder}/source"
mkdir -p rt-source
tar -xzf rt-*.tar.gz --strip-components 1 -C rt-source
make -C rt-source rt
cp rt-source/rt rt

import { expect, test } from 'vitest';
import { installCommand } from './install.js';

test.each([
  ['ID=debian', 'g++', 'sudo apt-get install g++'],
  ['ID=linuxmint\nID_LIKE="ubuntu debian"', 'fpc', 'sudo apt-get install fp-compiler'],
  ['VERSION_ID=41\nID=fedora', 'g++', 'sudo dnf install gcc-c++ glibc-static libstdc++-static'],
  ['ID="rocky"\nID_LIKE="rhel centos fedora"', 'python', 'sudo dnf install python3'],
  ['ID="opensuse-leap"\nID_LIKE="suse opensuse"', 'gcc', 'sudo zypper install gcc glibc-devel-static'],
  ['ID=manjaro\nID_LIKE=arch', 'jdk', 'sudo pacman -S jdk-openjdk'],
  ['ID=fedora', 'kotlin', "this system's equivalent of Debian's `apt-get install kotlin`"],
  ['', 'go', "this system's equivalent of Debian's `apt-get install golang-go`"],
] as const)('the hint for %j and %s', (osRelease, toolchain, command) => {
  expect(installCommand(toolchain, osRelease)).toBe(command);
});

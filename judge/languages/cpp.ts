import { installCommand } from '../support/install.js';
import { buildWithGcc, GCC_LIBRARIES, GCC_REVISION } from './gcc/build.js';
import { locateGcc } from './gcc/locate.js';
import { type Language, sourceOf } from './language.js';

export const cpp: Language = {
  name: 'cpp',
  title: 'C++',
  extensions: ['.cpp', '.cc', '.cxx', '.c++'],
  companionExtensions: ['.h', '.hpp', '.hh', '.hxx', '.inc', '.cpp', '.cc', '.cxx'],
  install: installCommand('g++'),
  probe: sourceOf(
    'probe.cpp',
    '#include <iostream>\nint main() { std::string line; getline(std::cin, line); std::cout << line << std::endl; }',
  ),
  revision: GCC_REVISION,
  libraries: GCC_LIBRARIES,
  locate: () => locateGcc('g++'),
  build: (source, workshop) => buildWithGcc('cpp', source, workshop),
};

project(
  'geoinject',
  'c',
  version: '0.3.0',
  meson_version: '>=1.3',
  # `make lint` checks for warnings.
  default_options: ['buildtype=release', 'warning_level=0'],
)

if not add_languages('fortran', native: false, required: false)
  error(
    'geoinject needs a Fortran compiler. Install gfortran with "sudo apt-get install gfortran", '
    + '"sudo dnf install gcc-gfortran" or "brew install gcc", then try again. '
    + 'On Windows, install MinGW-w64 and set FC=gfortran, as docs/install.md describes.',
  )
endif

fs = import('fs')
py = import('python').find_installation(pure: false)
cc = meson.get_compiler('c')
fc = meson.get_compiler('fortran')

# On Windows, meson prefers Intel's and Microsoft's compilers. The build would then fail later, and less clearly.
if fc.get_id() in ['intel-cl', 'intel-llvm-cl'] or (cc.get_id() == 'msvc' and fc.get_id() == 'gcc')
  error('On Windows, geoinject needs MinGW-w64. Set the variables CC=gcc and FC=gfortran, then try again.')
endif

package_dir = py.get_install_dir() / 'geoinject'

# The Fortran flags

flags = []
foreach line : fs.read('fortran/flags').splitlines()
  if line.startswith(fc.get_id() + ':')
    flags = line.split(':')[1].split()
  endif
endforeach
if flags.length() == 0
  warning('fortran/flags has no line for', fc.get_id(), 'so results may differ. Check with "geoinject verify".')
endif

if get_option('checked')
  assert(fc.get_id() == 'gcc', 'The checked build needs gfortran.')
  flags += ['-fcheck=bounds,do', '-finit-real=snan', '-g']
endif

# Meson does not follow INCLUDE, so a change to an included file reaches it as a changed flag.
included_files = run_command(
  py,
  '-c',
  'import os, sys, glob; os.chdir(sys.argv[1]); print(*sorted(glob.glob("fortran/**/*.inc", recursive=True)))',
  meson.project_source_root(),
  check: true,
).stdout().split()
foreach path : included_files
  fs.read(path) # Unlike fs.hash, this makes meson run again when the file changes.
  flags += '-DINCLUDED_' + fs.hash(path, 'md5')
endforeach

add_project_arguments(flags, language: 'fortran')

# The sources. Each folder names its Fortran files, and adds the signatures that f2py wraps.

signatures = []
subdir('fortran/solvers')
subdir('fortran/standins')
subdir('fortran/programs')
subdir('fortran/exact')

# The solvers are compiled once, for both the extension module and the stand-in libraries.
solver_archive = static_library('solvers', solvers, gnu_symbol_visibility: 'hidden')

# An include path chooses whether ZX0LP takes REAL or DOUBLE PRECISION arguments.
single_precision = include_directories('fortran/standins/single', 'fortran/solvers')
double_precision = include_directories('fortran/standins/double', 'fortran/solvers')

# The extension module

# NumPy's headers go in as flags: meson refuses an absolute include directory
# inside the source tree, and that is where make's environment keeps them.
numpy = run_command(
  py,
  '-c',
  'import numpy, numpy.f2py; print(numpy.__version__, numpy.get_include(), numpy.f2py.get_include(), sep=chr(10))',
  check: true,
).stdout().strip().splitlines()
numpy_version = numpy[0]
# The headers hold the sizes of C's types, so a cross file must name those of the other system's NumPy.
numpy_headers = meson.get_external_property('numpy-include-dir', numpy[1])
f2py_headers = numpy[2]

# The Fortran keeps no state, so free-threaded Python need not turn its lock on. Older f2py cannot say so.
f2py_options = numpy_version.version_compare('>=2.1') ? ['--freethreading-compatible'] : []

wrappers = custom_target(
  input: 'fortran/_core.pyf',
  depend_files: signatures,
  output: ['_coremodule.c', '_core-f2pywrappers.f'],
  command: [py, '-m', 'numpy.f2py', '@INPUT@', f2py_options, '--quiet', '--build-dir', '@OUTDIR@'],
)

# Python on Windows does not look for DLLs on the PATH, so the compiler's own helpers must be linked in.
link_args = []
if host_machine.system() == 'windows' and fc.get_id() == 'gcc'
  link_args += '-static'
endif

# gfortran's code for these sources calls nothing in its run-time library, so the linker drops that.
py.extension_module(
  '_core',
  wrappers,
  fs.copyfile(f2py_headers / 'fortranobject.c'),
  standins,
  programs,
  exact,
  c_args: ['-I' + numpy_headers, '-I' + f2py_headers],
  include_directories: double_precision,
  link_with: solver_archive,
  link_args: link_args,
  link_language: 'fortran',
  install: true,
  subdir: 'geoinject',
)

# The stand-in libraries. Where they cannot be made, the script leaves the reason in their place.

single_archive = static_library('single', standins, include_directories: single_precision)
double_archive = static_library('double', standins, include_directories: double_precision)

tools = ['--system', host_machine.system()]
foreach word : cc.cmd_array()
  tools += '--cc=' + word
endforeach
foreach word : fc.cmd_array()
  tools += '--fc=' + word
endforeach
foreach name : ['ar', 'objcopy']
  program = find_program(name, required: false)
  tools += ['--' + name, program.found() ? program : name]
endforeach

custom_target(
  input: ['scripts/pack_standins.py', single_archive, double_archive, solver_archive, 'examples/lpal1.f'],
  output: 'lib',
  command: [py, '@INPUT@', '@OUTPUT@', tools],
  install: true,
  install_dir: package_dir,
  install_tag: 'python-runtime',
)

# The Python and the data

# The report of `geoinject verify` says which compiler made the core.
configure_file(
  input: 'python/compiler.txt.in',
  output: 'compiler.txt',
  configuration: {'ID': fc.get_id() == 'gcc' ? 'gfortran' : fc.get_id(), 'VERSION': fc.version()},
  install_dir: package_dir / 'data',
  install_tag: 'python-runtime',
)

install_subdir('python/geoinject', install_dir: py.get_install_dir(), install_tag: 'python-runtime')
foreach folder : ['legacy_inputs', 'golden_outputs', 'examples']
  install_subdir(folder, install_dir: package_dir / 'data', install_tag: 'python-runtime')
endforeach

project(
  'geoinject',
  'c',
  version: '0.1.0',
  meson_version: '>=1.3',
  default_options: ['buildtype=release', 'b_lto=true'],
)

if not add_languages('fortran', native: false, required: false)
  error(
    'geoinject needs gfortran. Install it with "sudo apt-get install gfortran", '
    + '"sudo dnf install gcc-gfortran" or "brew install gcc", then try again.',
  )
endif

py = import('python').find_installation(pure: false)

# By fortran/flags the local arrays of every routine stay on the stack, for
# threads, and no multiply-add is fused, so that ties fall alike on every CPU.
# No routine can be replaced at load time, so the small ones can be inlined.
fs = import('fs')
fortran_args = fs.read('fortran/flags').split()
checks = get_option('checked') ? ['-fcheck=bounds,do', '-finit-real=snan', '-g'] : []

# Meson does not follow INCLUDE, so a change to such a file reaches it as a changed flag.
foreach path : ['fortran/exact/names.inc', 'fortran/solvers/lp.inc', 'fortran/solvers/qp.inc']
  fortran_args += '-DINCLUDED_' + fs.hash(path, 'md5')
endforeach

# NumPy's headers go in as flags: meson refuses an absolute include directory
# inside the source tree, and that is where make's environment keeps them.
includes = run_command(
  py,
  '-c',
  'import numpy, numpy.f2py; print(numpy.get_include()); print(numpy.f2py.get_include())',
  check: true,
).stdout().strip().splitlines()

signatures = []
subdir('fortran/solvers')
subdir('fortran/programs')
subdir('fortran/exact')

wrappers = custom_target(
  input: 'fortran/_core.pyf',
  depend_files: signatures,
  output: ['_coremodule.c', '_core-f2pywrappers.f'],
  command: [py, '-m', 'numpy.f2py', '@INPUT@', '--quiet', '--build-dir', '@OUTDIR@'],
)
fortranobject = fs.copyfile(includes[1] / 'fortranobject.c')

# Nothing calls the Fortran run-time library, so the linker drops it.
py.extension_module(
  '_core',
  wrappers,
  fortranobject,
  solvers,
  programs,
  exact,
  c_args: ['-I' + includes[0], '-I' + includes[1]],
  fortran_args: fortran_args + checks,
  link_args: fortran_args,
  link_language: 'fortran',
  install: true,
  subdir: 'geoinject',
)

# The script is the one definition of the libraries, since it must also work without meson.
custom_target(
  'standins',
  input: 'scripts/build-standins.sh',
  depend_files: run_command(
    'find', 'fortran/flags', 'fortran/solvers', 'fortran/standins', '-type', 'f',
    check: true,
  ).stdout().split(),
  output: ['libgeoinject.a', 'libgeoinject_double.a'],
  command: ['sh', '@INPUT@', '@OUTDIR@', checks],
  env: {'FC': ' '.join(meson.get_compiler('fortran').cmd_array())},
  install: true,
  install_dir: py.get_install_dir() / 'geoinject/lib',
  install_tag: 'python-runtime',
)

install_subdir('python/geoinject', install_dir: py.get_install_dir(), install_tag: 'python-runtime')
foreach folder : ['legacy_inputs', 'golden_outputs', 'examples']
  install_subdir(folder, install_dir: py.get_install_dir() / 'geoinject/data', install_tag: 'python-runtime')
endforeach

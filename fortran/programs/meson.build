programs = files(
  'allot.f',
  'arcost.f',
  'geom.f',
  'incon.f',
  'lpal.f',
  'qpal.f',
  'ties.f',
)
signatures += files('programs.pyf')

programs = files(
  'arcost.f',
  'geom.f',
  'incon.f',
  'lpal1.f',
  'lpal2.f',
  'lpal3.f',
  'phases.f',
  'qpal.f',
  'ties.f',
)
signatures += files('programs.pyf')

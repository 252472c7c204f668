solvers = files(
  'copos.f',
  'equil.f',
  'lpbase.f',
  'lpiter.f',
  'qpcone.f',
  'qphess.f',
  'qpiter.f',
  'qpsolv.f',
  'qptabl.f',
  'simplx.f',
  'vector.f',
)
signatures += files('lp.pyf', 'qp.pyf')

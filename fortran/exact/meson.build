exact = files(
  'bound.f',
  'branch.f',
  'exact.f',
  'keep.f',
  'node.f',
  'order.f',
  'plans.f',
  'states.f',
)
signatures += files('exact.pyf')

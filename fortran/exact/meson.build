exact = files(
  'bound.f',
  'branch.f',
  'clip.f',
  'cut.f',
  'exact.f',
  'field.f',
  'flow.f',
  'keep.f',
  'mix.f',
  'order.f',
  'plans.f',
  'ranges.f',
  'starts.f',
  'store.f',
)
signatures += files('exact.pyf')

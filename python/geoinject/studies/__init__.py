"""Work around a plan: tracer curves before it, and sweeps over it."""

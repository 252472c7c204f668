# The extension and the libraries compile these same files.
standins = files('qpsol.f', 'zx0lp.f')

"""Settings for the whole test run."""

import signal


def pytest_configure():
    # A shell starts a background job with Ctrl-C ignored, and child processes would inherit that.
    # Some tests send Ctrl-C to their children, and would then wait in vain.
    signal.signal(signal.SIGINT, signal.default_int_handler)

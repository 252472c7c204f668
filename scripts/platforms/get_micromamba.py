"""Usage: python get_micromamba.py FOLDER. Installs micromamba from conda-forge, as FOLDER/bin/micromamba.

Debian 12 has no package of micromamba, and its makers put none on PyPI. The conda project's own library,
py-rattler, is on PyPI, and can install it.
"""

import asyncio
import sys

from rattler import VirtualPackage, install, solve


async def install_micromamba(folder: str) -> None:
    packages = await solve(["conda-forge"], ["micromamba"], virtual_packages=VirtualPackage.detect())
    await install(packages, target_prefix=folder, show_progress=False)


if __name__ == "__main__":
    asyncio.run(install_micromamba(sys.argv[1]))

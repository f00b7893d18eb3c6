"""Case files, the case-history store and the `casedb` command."""

from casedb.aliases import install

install()

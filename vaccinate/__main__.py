"""`python -m vaccinate` is the `vaccinate` command."""

from vaccinate.cli import main

if __name__ == "__main__":
    raise SystemExit(main())

"""`python -m checker` is `check-design`, for machines where pip's scripts are not on the path."""

from checker.cli import main

if __name__ == "__main__":
    main()

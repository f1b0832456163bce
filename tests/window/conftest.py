import pytest
from windows import running


@pytest.fixture(scope="session")
def client():
    with running() as client:
        client.until(lambda state: state["rulesets"])
        yield client

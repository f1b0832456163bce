"""The report as one self-contained HTML page."""

from jinja2 import FileSystemLoader, StrictUndefined
from jinja2.sandbox import SandboxedEnvironment

from checker.report import summary
from checker.report.tables import tables
from checker.resources import TEMPLATES
from checker.result import Result
from checker.version import __version__


def render_html(result: Result) -> str:
    environment = SandboxedEnvironment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return environment.get_template("report.html.j2").render(
        result=result,
        site=result.site,
        headline=summary.headline(result),
        gaps=summary.gaps(result),
        by_rule=summary.by_rule,
        counted=summary.counted,
        short=summary.without_folder,
        titles={rule.rule: rule.title for rule in result.rules},
        tables=tables(result),
        disclaimer=summary.DISCLAIMER,
        version=__version__,
    )

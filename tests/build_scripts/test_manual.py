import re

from build_scripts.table_reference import PAGE, reference

ROOT = PAGE.parents[1]


def test_the_table_reference_follows_the_declarations():
    assert PAGE.read_text(encoding="utf-8") == reference(), "run: python -m build_scripts.table_reference"


def test_every_link_leads_somewhere():
    for page in [ROOT / "README.md", *PAGE.parent.glob("*.md")]:
        for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


def test_the_python_example_runs(capsys):
    code, printed = re.findall(r"```\w*\n(.*?)```", (PAGE.parent / "python.md").read_text(), re.DOTALL)[:2]
    exec(code, {})
    assert capsys.readouterr().out == printed

"""The manual's C++ is quoted from programs that run, its commands run, and its links lead somewhere."""

import re
import shlex
import unittest

from tool import BUILD, ROOT, ToolTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = sorted((ROOT / "docs/examples").glob("*.cc"))


def blocks(language: str) -> list[str]:
    return [block for page in PAGES
            for block in re.findall(f"```{language}\n(.*?)```", page.read_text("utf-8"), re.S)]


class Docs(ToolTest):
    def setUp(self) -> None:
        super().setUp()
        self.out("generate", "road", "--vertices", 600, "--output", "roads.gr.gz")

    def test_examples_print_what_they_say(self) -> None:
        for example in EXAMPLES:
            self.assertEqual(self.run_program(BUILD / "examples" / example.stem).stdout.splitlines(),
                             re.findall("// Prints: (.*)", example.read_text()), example.name)

    def test_code_is_quoted_from_the_examples(self) -> None:
        programs = "".join("".join(example.read_text().split()) for example in EXAMPLES)
        self.assertTrue(blocks("cpp"))
        for block in blocks("cpp"):
            self.assertTrue("".join(block.split()) in programs, block)

    def test_commands_run(self) -> None:
        self.save("depots.txt", "1\n2\n")
        self.save("pairs.txt", "1 2\n")
        commands = [line for block in blocks("sh") for line in block.splitlines()
                    if line.startswith("mrgraph ") and " roads." in line]
        self.assertTrue(commands)
        for command in commands:
            self.out(*shlex.split(command, comments=True)[1:])

    def test_links_lead_somewhere(self) -> None:
        for page in PAGES:
            prose = re.sub("```.*?```", "", page.read_text("utf-8"), flags=re.S)
            for link in re.findall(r"\]\((?!http)([^)#]+)", prose):
                self.assertTrue((page.parent / link).exists(), f"{page.name}: {link}")


if __name__ == "__main__":
    unittest.main()

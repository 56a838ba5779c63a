"""The layout of --help: its headings, their order, and the text that differs between commands."""
import re

from support import Case

COMMANDS = ("render", "convert", "compare", "grade", "trace", "info", "polygon")
OPTION = r"^  (?:-., )?(--[a-z-]+)"


class Help(Case):
    def groups(self, command):
        """Maps each heading, without its remark in brackets, to the options below it."""
        sections = re.findall(r"^(\S.*):\n((?:  .*\n?)*)", self.text("help", command), re.M)
        return {
            heading.split(" (")[0]: re.findall(OPTION, rows, re.M)
            for heading, rows in sections
            if heading not in ("Usage", "Examples", "Exit status")
        }

    def test_common_options_come_first_and_conventions_near_the_end(self):
        groups = self.groups("render")
        first, *_, conventions, last = groups
        self.assertEqual(
            (first, conventions, last),
            ("Common options", "Matching another course's conventions", "Output and messages"),
        )
        self.assertEqual(groups[first][:4], ["--output", "--size", "--aa", "--depth"])
        self.assertLessEqual({"--highlight", "--rounding", "--sides"}, set(groups[conventions]))
        self.assertEqual(self.groups("trace")[first][0], "--pixel")

    def test_every_option_is_under_one_heading_and_no_heading_is_empty(self):
        for command in COMMANDS:
            groups = self.groups(command)
            self.assertNotIn([], groups.values(), command)
            listed = sum(groups.values(), [])
            self.assertEqual(listed, re.findall(OPTION, self.text("help", command), re.M))
            self.assertEqual(len(listed), len(set(listed)), command)

    def test_lines_are_wrapped_at_100_columns(self):
        for command in COMMANDS:
            for line in self.text("help", command).splitlines():
                self.assertLessEqual(len(line), 100, line)
                self.assertEqual(line, line.rstrip())

    def test_an_option_is_described_as_its_command_uses_it(self):
        self.assertIn("--reference FILE|FOLDER ", self.text("--help"))
        self.assertIn("--reference FILE ", self.text("trace", "--help"))
        self.assertRegex(self.text("compare", "--help"), r"\(default:\s+same\)")
        self.assertRegex(self.text("grade", "--help"), r"\(default:\s+close\)")
        self.assertNotIn(".png", self.text("convert", "--help"))

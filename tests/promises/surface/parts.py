"""The parts of the public surface. One of them needs QGIS."""

from surface import command_line, inputs, outputs, processing, python_api

# Each takes an empty folder to work in.
PARTS = {
    "python": python_api.observe,
    "command line": command_line.observe,
    "processing": processing.observe,
    "inputs": inputs.observe,
    "outputs": outputs.observe,
}

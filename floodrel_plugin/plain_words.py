"""The engine's messages for the panel, in the same words as the reports."""

from floodrel.engine.facade.forms import in_words, label, plain

__all__ = ["in_words", "label", "plain"]

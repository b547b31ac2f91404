"""Beams with their attached plating: frames, girders and cross beams."""

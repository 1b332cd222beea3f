"""Pictures: each is described once, as a Scene, and drawn as SVG or by matplotlib."""

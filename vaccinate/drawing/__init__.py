"""The picture: layout, the scene that the viewer draws, and the page that carries it without Python."""

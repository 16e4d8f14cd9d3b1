"""From bytes to documents: storage, streams, encodings and archive formats. It knows no trees."""

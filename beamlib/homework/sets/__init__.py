"""Problem sets: a teacher's file, each student's variant of it, their answers and their marks."""

"""Running a solve: a child process computes, a supervisor watches it, a thread keeps the window free."""

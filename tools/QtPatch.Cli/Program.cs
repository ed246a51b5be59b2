return new System.CommandLine.RootCommand("QtPatch").Parse(args).Invoke();

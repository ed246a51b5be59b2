using System.Globalization;
using QtPatch.Cli;

// Numbers are typed and printed alike in every culture.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
return await CommandLine.RunAsync(args, Console.Out, Console.Error);

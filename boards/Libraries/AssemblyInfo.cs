// What the InternalsVisibleTo items of the .csproj files grant among on-chip libraries.
[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("QtPatch.Firmware")]

[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("QtPatch.Firmware")]

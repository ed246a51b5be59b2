using Mono.Cecil;

namespace QtPatch.CostMeter;

/// <summary>Reads assemblies that were compiled against nanoFramework's mscorlib.</summary>
public static class OnChipAssembly
{
    /// <summary>The module at <paramref name="path"/>, or null if it is desktop code.</summary>
    public static ModuleDefinition? Read(string path)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(path));
        var module = ModuleDefinition.ReadModule(path, new ReaderParameters
        {
            AssemblyResolver = resolver,
            InMemory = true,
            ReadSymbols = File.Exists(Path.ChangeExtension(path, "pdb")),
        });
        return module.AssemblyReferences.Any(IsCoreLibrary) ? module : null;
    }

    /// <summary>Desktop .NET's mscorlib has been at version 2 or above since 2005.</summary>
    public static bool IsCoreLibrary(IMetadataScope scope) =>
        scope is AssemblyNameReference { Name: "mscorlib", Version.Major: 1 };

    /// <summary>The name by which reports and allowances know a method: <c>EcgChain.Push</c>.</summary>
    public static string NameOf(MethodReference method) => $"{method.DeclaringType.Name}.{method.Name}";
}

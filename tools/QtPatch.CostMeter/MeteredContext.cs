using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;

namespace QtPatch.CostMeter;

/// <summary>A second copy of QtPatch's assemblies in this process, with the on-chip ones instrumented.</summary>
internal sealed class MeteredContext : AssemblyLoadContext
{
    public static MeteredContext Instance { get; } = new();

    /// <summary>Calls this context's copy of a method. Its types are copies too, so values cross as JSON.</summary>
    public TResult Invoke<TResult>(MethodInfo method, Meter meter, object? input)
    {
        var assembly = LoadFromAssemblyPath(method.Module.Assembly.Location);
        var copy = (MethodInfo)assembly.ManifestModule.ResolveMethod(method.MetadataToken)!;
        // The compiler puts a lambda that captures nothing on a class with no state.
        var target = copy.IsStatic ? null : Activator.CreateInstance(copy.DeclaringType!, nonPublic: true);
        object?[] arguments = [meter, Convert(input, copy.GetParameters()[1].ParameterType)];
        var result = copy.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        return (TResult)Convert(result, typeof(TResult))!;
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        var path = Path.Combine(AppContext.BaseDirectory, $"{assemblyName.Name}.dll");
        if (!assemblyName.Name!.StartsWith("QtPatch", StringComparison.OrdinalIgnoreCase)
            || assemblyName.Name == typeof(Meter).Assembly.GetName().Name
            || !File.Exists(path))
        {
            return null;
        }

        using var module = OnChipAssembly.Read(path);
        return module is null ? LoadFromAssemblyPath(path) : LoadFromStream(new Instrumenter(module).Rewrite());
    }

    private static object? Convert(object? value, Type type) =>
        JsonSerializer.Deserialize(JsonSerializer.Serialize(value), type);
}

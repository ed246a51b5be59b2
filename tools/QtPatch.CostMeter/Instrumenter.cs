using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace QtPatch.CostMeter;

/// <summary>Rewrites a module so that it reports its costs, allocations and port calls to the probe.</summary>
internal sealed class Instrumenter(ModuleDefinition module)
{
    private const string PortsAssembly = "QtPatch.Hal";
    private const string PacerType = "QtPatch.Firmware.SampleKeeper";

    public MemoryStream Rewrite()
    {
        // The nanoCLR runs static initialisers before Main. Here they would burden the first run of a process only.
        var methods = module.GetTypes().SelectMany(type => type.Methods);
        foreach (var method in methods.Where(method => method is { HasBody: true, Name: not ".cctor" }))
        {
            Rewrite(method);
        }

        var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        return image;
    }

    private void Rewrite(MethodDefinition method)
    {
        var body = method.Body;
        body.SimplifyMacros();
        var site = new Site(StageOf(method), OnChipAssembly.NameOf(method)).Register();
        var blocks = BasicBlocks.Of(body);
        foreach (var block in blocks)
        {
            var weight = block.Sum(Weights.Of);
            foreach (var instruction in block.Skip(1))
            {
                Prefix(body, instruction, ProbesFor(instruction, site));
            }

            Prefix(body, block[0], [.. Report(nameof(Probe.Spend), site, weight), .. ProbesFor(block[0], site)]);
        }

        Prepend(body, Report(nameof(Probe.Enter), site, Weights.OfEntry(body)));
        if (method is { DeclaringType.FullName: PacerType, Name: "Pace" or "Read" })
        {
            foreach (var exit in body.Instructions.Where(instruction => instruction.OpCode == OpCodes.Ret).ToList())
            {
                Prefix(body, exit, Report(nameof(Probe.LeavePacer)));
            }

            Prepend(body, Report(nameof(Probe.EnterPacer)));
        }
    }

    /// <summary>Ahead of the first instruction, so that a loop back to it does not enter the method again.</summary>
    private static void Prepend(MethodBody body, Instruction[] prefix)
    {
        foreach (var instruction in prefix.Reverse())
        {
            body.Instructions.Insert(0, instruction);
        }
    }

    private Instruction[] ProbesFor(Instruction instruction, int site) => instruction.Operand switch
    {
        TypeReference type when instruction.OpCode == OpCodes.Newarr =>
            [Instruction.Create(OpCodes.Dup), .. Report(nameof(Probe.NewArray), site, HeapLayout.ElementBytes(type))],
        TypeReference when instruction.OpCode == OpCodes.Box =>
            Report(nameof(Probe.New), site, HeapLayout.ObjectBytes(fields: 1)),
        MethodReference constructor when instruction.OpCode == OpCodes.Newobj =>
            Report(nameof(Probe.New), site, HeapLayout.ObjectBytes(constructor.DeclaringType)),
        MethodReference callee when ReturnsNewObject(callee) =>
            Report(nameof(Probe.New), site, HeapLayout.ObjectBytes(fields: 1)),
        MethodReference callee when IsPort(callee) =>
            Report(nameof(Probe.CallPort), new Site(Cost.Platform, OnChipAssembly.NameOf(callee)).Register()),
        _ => [],
    };

    /// <summary>Such as <c>string.Concat</c>. The size is not known here, so the least one is booked.</summary>
    private static bool ReturnsNewObject(MethodReference callee) =>
        OnChipAssembly.IsCoreLibrary(callee.DeclaringType.Scope)
        && callee.ReturnType is { IsArray: true } or { MetadataType: MetadataType.String };

    private static bool IsPort(MethodReference callee) =>
        Path.GetFileName(callee.DeclaringType.Scope.Name) is PortsAssembly or $"{PortsAssembly}.dll"
        && callee.DeclaringType.Resolve().IsInterface;

    private Instruction[] Report(string probe, params int[] arguments) =>
    [
        .. arguments.Select(argument => Instruction.Create(OpCodes.Ldc_I4, argument)),
        Instruction.Create(OpCodes.Call, module.ImportReference(typeof(Probe).GetMethod(probe))),
    ];

    /// <summary>The target turns into a <c>nop</c> and is repeated after the prefix, so branches run both.</summary>
    private static void Prefix(MethodBody body, Instruction target, Instruction[] prefix)
    {
        if (prefix.Length == 0)
        {
            return;
        }

        var original = Instruction.Create(OpCodes.Nop);
        (original.OpCode, original.Operand) = (target.OpCode, target.Operand);
        (target.OpCode, target.Operand) = (OpCodes.Nop, null);
        var index = body.Instructions.IndexOf(target);
        foreach (var instruction in prefix.Append(original))
        {
            body.Instructions.Insert(++index, instruction);
        }
    }

    /// <summary>A stage is a project, and the folder within it that holds the source: <c>Ecg/Filters</c>.</summary>
    private string StageOf(MethodDefinition method)
    {
        var project = module.Assembly.Name.Name;
        var source = method.DeclaringType.Methods.SelectMany(sibling => sibling.DebugInformation.SequencePoints);
        var path = source.FirstOrDefault()?.Document.Url.Split('/', '\\') ?? [];
        var folders = path.SkipLast(1).SkipWhile(folder => folder != project).Skip(1);
        return string.Join('/', folders.Prepend(project.Replace("QtPatch.", "", StringComparison.Ordinal)));
    }
}

using Mono.Cecil.Cil;

namespace QtPatch.CostMeter;

/// <summary>Splits a method into runs of instructions that always execute together.</summary>
internal static class BasicBlocks
{
    /// <summary>A call ends a block too, so that what follows it is booked after the callee's work.</summary>
    public static List<List<Instruction>> Of(MethodBody body)
    {
        var starts = body.Instructions.SelectMany(TargetsOf).ToHashSet();
        starts.UnionWith(body.ExceptionHandlers.SelectMany(guard => new[] { guard.TryStart, guard.HandlerStart }));
        var blocks = new List<List<Instruction>>();
        foreach (var instruction in body.Instructions)
        {
            if (starts.Contains(instruction)
                || instruction.Previous?.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Meta))
            {
                blocks.Add([]);
            }

            blocks[^1].Add(instruction);
        }

        return blocks;
    }

    private static Instruction[] TargetsOf(Instruction instruction) => instruction.Operand switch
    {
        Instruction target => [target],
        Instruction[] targets => targets,
        _ => [],
    };
}

using System.CommandLine;
using System.CommandLine.Parsing;
using QtPatch.Analysis.Offline;
using QtPatch.Results;

namespace QtPatch.Cli;

/// <summary>The options that put one of the papers' offline methods in the firmware's place.</summary>
internal sealed class MethodOptions
{
    private static readonly string[] FirmwareOnly = ["--t-end", "--mains", "--patch-rate"];

    private readonly Option<Method> _method;
    private readonly Option<WaveletName> _wavelet;

    public MethodOptions(Command command)
    {
        _method = command.WithChoice<Method>("--method", "The firmware, or an offline method on the first lead");
        _wavelet = command.WithChoice<WaveletName>("--wavelet", "For the wavelet and hybrid methods");
        command.Validators.Add(RefuseIdleOptions);
    }

    private enum Method
    {
        Firmware,
        Wavelet,
        TimePlane,
        Hybrid,
        SavitzkyGolay,
    }

    private enum WaveletName
    {
        Db6,
        Db8,
        Sym6,
    }

    /// <summary>Null for the firmware.</summary>
    public IOfflineMethod? Read(ParseResult args) => args.GetValue(_method) switch
    {
        Method.Wavelet => WaveletMethodOf(args),
        Method.TimePlane => new TimePlaneMethod(),
        Method.Hybrid => new HybridMethod(WaveletMethodOf(args), new TimePlaneMethod()),
        Method.SavitzkyGolay => new SavitzkyGolayMethod(),
        _ => null,
    };

    /// <summary>Such as "wavelet (db6)"; null for the firmware.</summary>
    public string? Name(ParseResult args) => args.GetValue(_method) switch
    {
        Method.Firmware => null,
        Method method when TakesWavelet(method) => $"{Labels.Of(method)} ({Labels.Of(args.GetValue(_wavelet))})",
        Method method => Labels.Of(method),
    };

    private static bool TakesWavelet(Method method) => method is Method.Wavelet or Method.Hybrid;

    /// <summary>An option that would do nothing must not seem to have been obeyed.</summary>
    private void RefuseIdleOptions(CommandResult args)
    {
        string typed = args.GetResult(_method)?.Tokens is [var token] ? token.Value : Labels.Of(Method.Firmware);
        if (!Labels.All<Method>().TryGetValue(typed.ToLowerInvariant(), out Method method))
        {
            return;
        }

        string[] idle = method == Method.Firmware ? [_wavelet.Name]
            : TakesWavelet(method) ? FirmwareOnly
            : [_wavelet.Name, .. FirmwareOnly];
        if (idle.FirstOrDefault(name => args.GetResult(name) is not null) is string option)
        {
            args.AddError($"{option} does not apply to --method {typed}.");
        }
    }

    private WaveletMethod WaveletMethodOf(ParseResult args) => new(args.GetValue(_wavelet) switch
    {
        WaveletName.Db8 => Wavelet.Db8,
        WaveletName.Sym6 => Wavelet.Sym6,
        _ => Wavelet.Db6,
    });
}

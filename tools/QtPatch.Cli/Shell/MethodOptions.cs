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
    private readonly Option<int> _threshold;

    public MethodOptions(Command command)
    {
        _method = command.WithChoice<Method>("--method", "The firmware, or an offline method");
        _wavelet = command.WithChoice<WaveletName>("--wavelet", "For the wavelet and hybrid methods");
        _threshold = command.With(new Option<int>("--threshold")
        {
            Description = "Where the T wave ends, as a share of its slope for time-plane or its height for threshold.",
            HelpName = "PERCENT",
            DefaultValueFactory = _ => TimePlaneMethod.UsualPercent,
        }.Requiring(percent => percent is >= 1 and <= 90, "must be a whole number from 1 to 90"));
        command.Validators.Add(RefuseIdleOptions);
    }

    private enum Method
    {
        Firmware,
        Wavelet,
        TimePlane,
        Hybrid,
        SavitzkyGolay,
        CurveLength,
        Threshold,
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
        Method.TimePlane => new TimePlaneMethod(args.GetValue(_threshold)),
        Method.Threshold => new TimePlaneMethod(args.GetValue(_threshold), isOfHeight: true),
        Method.Hybrid => new HybridMethod(WaveletMethodOf(args), new TimePlaneMethod()),
        Method.SavitzkyGolay => new SavitzkyGolayMethod(),
        Method.CurveLength => new CurveLengthMethod(),
        _ => null,
    };

    /// <summary>Such as "wavelet (db6)"; null for the firmware.</summary>
    public string? Name(ParseResult args) => args.GetValue(_method) switch
    {
        Method.Firmware => null,
        Method method when TakesWavelet(method) => $"{Labels.Of(method)} ({Labels.Of(args.GetValue(_wavelet))})",
        Method method when args.GetResult(_threshold) is { Implicit: false } =>
            $"{Labels.Of(method)} ({args.GetValue(_threshold)} %)",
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

        string[] idle = method switch
        {
            Method.Firmware => [_wavelet.Name, _threshold.Name],
            Method.TimePlane or Method.Threshold => [_wavelet.Name, .. FirmwareOnly],
            _ when TakesWavelet(method) => [_threshold.Name, .. FirmwareOnly],
            _ => [_wavelet.Name, _threshold.Name, .. FirmwareOnly],
        };
        if (idle.FirstOrDefault(name => args.GetResult(name) is OptionResult { Implicit: false }) is string option)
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

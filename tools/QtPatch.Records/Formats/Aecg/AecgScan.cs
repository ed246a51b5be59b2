using System.Xml;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Aecg;

/// <summary>
/// A first pass over an aECG file, which finds the sequences of its first rhythm series and checks every sample. A
/// series holds sets, and a set holds one sequence of times and one for each lead. Averaged beats are passed over.
/// </summary>
internal sealed class AecgScan
{
    private const int MostCodesTold = 15;

    private readonly string _path;
    private readonly AecgXml _file;
    private readonly XmlReader _xml;
    private readonly List<string> _parents = [];
    private readonly List<Sequence> _set = [];
    private readonly Dictionary<string, (string Value, string Unit)> _quantities = [];
    private (string Code, string? DisplayName) _sequence = ("", null);
    private (double StartSeconds, double PeriodSeconds)? _times;
    private Hl7Time? _firstHead;
    private Hl7Time? _seriesStart;
    private string _filter = "";
    private string _setting = "";
    private bool _isInRhythm;
    private int _digitsElements;

    public AecgScan(string path, AecgXml file)
    {
        (_path, _file, _xml) = (path, file, file.Node);
        while (file.MoveNext())
        {
            if (_xml.NodeType == XmlNodeType.Element)
            {
                Enter();
            }

            if (_xml.NodeType == XmlNodeType.EndElement || _xml.IsEmptyElement)
            {
                Leave();
            }
        }
    }

    /// <summary>In the file's order. Their times count from <see cref="Start"/>, and may be negative.</summary>
    public List<Sequence> Sequences { get; } = [];

    public int RhythmSeries { get; private set; }

    public DateTime? Start => (_firstHead ?? _seriesStart)?.Local;

    /// <summary>The first few codes of sequences that have samples and are no leads.</summary>
    public List<string> OtherCodes { get; } = [];

    public double? HighPassHz { get; private set; }

    private bool IsWanted => _isInRhythm && RhythmSeries == 1 && !_parents.Contains("derivation");

    private void Enter()
    {
        string name = _xml.LocalName;
        string parent = _parents.LastOrDefault("");
        _parents.Add(name);
        if (_parents.Count > Limits.XmlDepth)
        {
            throw new RecordException(_path, $"its elements are nested more than {Limits.XmlDepth} deep");
        }

        _digitsElements += name == "digits" ? 1 : 0;
        if (name == "series")
        {
            _isInRhythm = true;
            RhythmSeries++;
        }
        else if (_isInRhythm && (parent, name) is ("series", "code") && !AecgCodes.MayBeRhythm(Attribute("code")))
        {
            // A series was taken for a rhythm until its code, which comes first, said otherwise.
            _isInRhythm = false;
            RhythmSeries--;
        }
        else if (IsWanted)
        {
            EnterInSeries(parent, name);
        }
    }

    private void EnterInSeries(string parent, string name)
    {
        switch (parent, name)
        {
            case ("effectiveTime", "low") when _parents is [.., "series", _, _]:
                _seriesStart = Hl7Time.Parse(Attribute("value"));
                break;
            case ("controlVariable", "code"):
                _setting = Attribute("code");
                _filter = _parents is [.., "component", _, _] ? _filter : _setting;
                break;
            case ("controlVariable", "value") when (_filter, _setting) is (AecgCodes.HighPass, AecgCodes.CutOff):
                HighPassHz = Numbers.Parse(Attribute("value")) is > 0 and double hz ? hz : null;
                break;
            case ("sequence", "code"):
                _sequence = (Attribute("code"), _xml.GetAttribute("displayName"));
                break;
            case ("value", "head" or "increment" or "origin" or "scale"):
                _quantities[name] = (Attribute("value"), Attribute("unit"));
                break;
            case ("value", "digits") when AecgCodes.NameOf(_sequence.Code, _sequence.DisplayName) is { } lead:
                AddLead(lead);
                break;
            case ("value", "digits") when OtherCodes.Count < MostCodesTold && !OtherCodes.Contains(_sequence.Code):
                OtherCodes.Add(_sequence.Code);
                break;
        }
    }

    private void Leave()
    {
        string name = _parents[^1];
        if (IsWanted && name == "sequence")
        {
            _times = _sequence.Code is AecgCodes.AbsoluteTime or AecgCodes.RelativeTime ? ReadTimes() : _times;
            _sequence = ("", null);
            _quantities.Clear();
        }
        else if (IsWanted && name == "sequenceSet")
        {
            EndSet();
        }

        _isInRhythm &= name != "series";
        _parents.RemoveAt(_parents.Count - 1);
    }

    private void AddLead(string lead)
    {
        double origin = _quantities.ContainsKey("origin") ? Quantity("origin", Units.MicrovoltsIn) : 0;
        double scale = Quantity("scale", Units.MicrovoltsIn);
        if (Math.Abs(scale) is < 1e-15 or > 1e15)
        {
            throw new RecordException(_path, $"the scale of '{lead}' is out of range");
        }

        // Two leads of one set may have the same code.
        string name = _set.Exists(other => other.Lead == lead) ? $"{lead} ({_set.Count + 1})" : lead;
        long samples = Digits.Read(_path, name, _file).LongCount();
        _set.Add(new Sequence(name, _digitsElements - 1, samples, origin, scale, _quantities["scale"].Unit));
        Limits.CheckSignalCount(_path, _set.Count);
    }

    private (double StartSeconds, double PeriodSeconds) ReadTimes()
    {
        double periodSeconds = Quantity("increment", Units.SecondsIn);
        (string head, string unit) = _quantities.GetValueOrDefault("head", ("", ""));
        if (_sequence.Code == AecgCodes.RelativeTime && Units.SecondsIn(unit) is not null)
        {
            return (Quantity("head", Units.SecondsIn), periodSeconds);
        }

        // A date that was withheld costs only the start time.
        Hl7Time? time = Hl7Time.Parse(head);
        _firstHead ??= time;
        return (time?.SecondsAfter(_firstHead!.Value) ?? 0, periodSeconds);
    }

    private void EndSet()
    {
        if (_set.Count > 0)
        {
            (double start, double period) = _times ?? throw new RecordException(_path, "a set of leads has no times");
            Sequences.AddRange(_set.Select(lead => lead with { StartSeconds = start, PeriodSeconds = period }));
        }

        if (Sequences.Count > Limits.Sequences)
        {
            throw new RecordException(_path, $"has more than {Limits.Sequences} sequences");
        }

        _set.Clear();
        _times = null;
    }

    private double Quantity(string name, Func<string, double?> factorOf)
    {
        (string value, string unit) = _quantities.GetValueOrDefault(name, ("", ""));
        double number = Numbers.Parse(value);
        double quantity = number == 0 ? 0 : (number * factorOf(unit)) ?? double.NaN;
        return double.IsFinite(quantity) ? quantity : throw new RecordException(
            _path, $"the {name} of {Excerpt.Of(_sequence.Code)}, {Excerpt.Of($"{value} {unit}")}, cannot be read");
    }

    private string Attribute(string name) => _xml.GetAttribute(name)?.Trim() ?? "";
}

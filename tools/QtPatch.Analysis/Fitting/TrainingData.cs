using QtPatch.Records;

namespace QtPatch.Analysis.Fitting;

/// <summary>What the model is fitted to, and the signals on which a fit is scored.</summary>
internal sealed class TrainingData
{
    // The QT Database has half the patients of LUDB, in two leads against twelve, and is more like a patch's signal.
    private const double QtdbLeadWeight = 12;
    private const double ChapmanLeadWeight = 1;
    private const int RealExamples = 300_000;
    private const int SyntheticHearts = 20_000;

    private readonly MarkedAverage[] _real;
    private readonly MarkedAverage[] _synthetic;

    /// <param name="qtdbMarkFiles">The first cardiologist's files of the QT Database.</param>
    /// <param name="ludbMarkFiles">LUDB's files for lead II. The other leads' lie beside them.</param>
    /// <param name="chapmanFolder">Null to do without.</param>
    /// <param name="onRecord">Is called after each marked record. It may throw to end the work.</param>
    public TrainingData(
        IEnumerable<string> qtdbMarkFiles, IEnumerable<string> ludbMarkFiles, string? chapmanFolder, Action onRecord)
    {
        Source[] qtdb = ReadAll(qtdbMarkFiles, FromQtdb, onRecord), ludb = ReadAll(ludbMarkFiles, FromLudb, onRecord);
        Qtdb = [.. qtdb.Select(source => source.Scored)];
        Ludb = [.. ludb.Select(source => source.Scored)];
        Chapman = chapmanFolder is null
            ? []
            : [.. MachineReadEcg.LabelsIn(chapmanFolder).AsParallel().AsOrdered().Select(MachineReadEcg.Of)];
        _real =
        [
            .. qtdb.Concat(ludb).SelectMany(source => source.Examples),
            .. Chapman.SelectMany(ecg => ecg.Examples(ChapmanLeadWeight)),
        ];
        _synthetic =
        [
            .. ParallelEnumerable.Range(0, SyntheticHearts).AsOrdered()
                .Select(SyntheticExamples.Of).OfType<MarkedAverage>(),
        ];
    }

    /// <summary>Each record in both leads.</summary>
    public IReadOnlyList<MarkedSignal> Qtdb { get; }

    /// <summary>Each record in lead II.</summary>
    public IReadOnlyList<MarkedSignal> Ludb { get; }

    public IReadOnlyList<MachineReadEcg> Chapman { get; }

    /// <summary>Real beats, drawn by their weights and each varied anew, and the synthetic hearts.</summary>
    public Example[] MakeExamples(int seed) => MakeExamples(_real, _synthetic, RealExamples, seed);

    public static Example[] MakeExamples(MarkedAverage[] real, MarkedAverage[] synthetic, int realCount, int seed)
    {
        double copiesPerWeight = realCount / real.Sum(example => example.Weight);
        IEnumerable<Example> Vary(MarkedAverage example, int index)
        {
            var variation = new AverageVariation(new Random((seed * real.Length) + index));
            int copies = (int)Math.Ceiling(example.Weight * copiesPerWeight);
            return [.. Enumerable.Repeat(example, copies).Select(variation.Of).Select(Example.Of)];
        }

        return
        [
            .. real.AsParallel().AsOrdered().Select(Vary).ToArray().SelectMany(examples => examples),
            .. synthetic.SelectMany(example => Enumerable.Repeat(Example.Of(example), (int)example.Weight)),
        ];
    }

    private static Source[] ReadAll(IEnumerable<string> markFiles, Func<string, Source?> read, Action onRecord) =>
    [
        .. markFiles.AsParallel().AsOrdered().Select(file =>
        {
            onRecord();
            return read(file);
        }).OfType<Source>(),
    ];

    private static Source? FromQtdb(string markFile)
    {
        Leads leads = Recording.Open(Path.ChangeExtension(markFile, null)).SelectLeads(["0", "1"]);
        IReadOnlyList<Annotation> marks = AnnotationReader.Read(markFile, leads.Recording.AnnotationRateHz);
        if (marks.Count == 0)
        {
            return null;
        }

        // The cardiologist marked both leads at once, so the marks hold as well for their sum and difference.
        double[][] both = leads.ReadAll();
        MarkedSignal Signal(params double[][] signal) =>
            MarkedSignal.Of($"qtdb {leads.Recording.Name}", marks, leads.RateHz, signal);
        double[] Mix(int sign) => [.. both[0].Zip(both[1], (first, second) => (first + (sign * second)) / 2)];
        return new Source(
            Signal(both),
            [
                .. both.SelectMany(lead => Signal(lead).Examples(QtdbLeadWeight)),
                .. Signal(Mix(1)).Examples(QtdbLeadWeight / 2),
                .. Signal(Mix(-1)).Examples(QtdbLeadWeight / 2),
            ]);
    }

    private static Source? FromLudb(string leadIiMarkFile)
    {
        Leads leads = Recording.Open(Path.ChangeExtension(leadIiMarkFile, null)).SelectEcg();
        Dictionary<string, MarkedSignal> byMarkFile = [];
        foreach ((Signal lead, double[] microvolts) in leads.Signals.Zip(leads.ReadAll()))
        {
            string file = Path.ChangeExtension(leadIiMarkFile, lead.Name);
            if (AnnotationReader.Read(file, leads.Recording.AnnotationRateHz) is { Count: > 0 } marks)
            {
                byMarkFile[file] = MarkedSignal.Of($"ludb {leads.Recording.Name}", marks, leads.RateHz, microvolts);
            }
        }

        return byMarkFile.TryGetValue(leadIiMarkFile, out MarkedSignal? leadIi)
            ? new Source(leadIi, [.. byMarkFile.Values.SelectMany(signal => signal.Examples(1))])
            : null;
    }

    private sealed record Source(MarkedSignal Scored, MarkedAverage[] Examples);
}

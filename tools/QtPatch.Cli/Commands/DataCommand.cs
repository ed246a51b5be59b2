using System.CommandLine;

namespace QtPatch.Cli;

internal sealed class DataCommand : CliCommand
{
    private const string FolderVariable = "QTPATCH_DATA";

    private static readonly string[] RecordExtensions = ["hea", "dat"];

    private readonly Argument<string[]> _names;
    private readonly Option<string?> _out;
    private readonly Option<string> _server;
    private readonly Option<bool> _list;

    public DataCommand()
        : base("data", "Download the recordings that the tests and the published figures use, from PhysioNet.")
    {
        _names = this.With(new Argument<string[]>("SET")
        {
            Description = "Sets such as qtdb. The default is all but ptb, about 140 MB.",
            Arity = ArgumentArity.ZeroOrMore,
        });
        _out = AddOutOption($"The folder for the sets. The default is ${FolderVariable}, or else data.");
        _server = this.With(new Option<string>("--server")
        {
            Description = "The address of PhysioNet's files, or of a mirror.",
            HelpName = "URL",
            DefaultValueFactory = _ => "https://physionet.org/files/",
        }.Requiring(IsWebAddress, "must be an http or https address"));
        _list = this.With(new Option<bool>("--list") { Description = "Only list the sets, and download nothing." });
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        var catalogue = Catalogue.Load();
        string[] names = args.GetValue(_names) ?? [];
        DataSet[] sets = names.Length == 0
            ? catalogue.Sets
            : [.. names.Except([PtbSet.Name]).Select(name => Find(catalogue, name))];
        bool wantsPtb = names.Contains(PtbSet.Name);
        if (args.GetValue(_list))
        {
            Array.ForEach(sets, set => terminal.Print($"{set.Name}: {set.Records.Length} records of the {set.Title}"));
            if (wantsPtb || names.Length == 0)
            {
                terminal.Print($"{PtbSet.Name}, only when named: the {PtbSet.Title}");
            }
        }
        else
        {
            string folder = args.GetValue(_out) ?? Environment.GetEnvironmentVariable(FolderVariable) ?? "data";
            var server = new Uri(args.GetRequiredValue(_server).TrimEnd('/') + "/");
            using var client = new PhysioNetClient(server, terminal.Interruption);
            foreach (DataSet set in sets)
            {
                terminal.Attempt(() =>
                    FetchAsync(set, Path.Combine(folder, set.Name), client, terminal).GetAwaiter().GetResult());
            }

            if (wantsPtb)
            {
                PtbSet.FetchAsync(Path.Combine(folder, PtbSet.Name), client, terminal).GetAwaiter().GetResult();
            }
        }

        if (names.Length == 0)
        {
            terminal.Print("These cannot be fetched, because PhysioNet does not serve them in this form:");
            foreach ((string name, string description) in catalogue.Unavailable)
            {
                terminal.Print($"  {name}: {description}");
            }
        }
    }

    private static bool IsWebAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? address) && address.Scheme is "http" or "https";

    private static DataSet Find(Catalogue catalogue, string name)
    {
        if (catalogue.Unavailable.TryGetValue(name, out string? description))
        {
            throw new CommandException($"{name} cannot be fetched: it is {description}");
        }

        string known = string.Join(", ", catalogue.Sets.Select(set => set.Name).Append(PtbSet.Name));
        return Array.Find(catalogue.Sets, set => set.Name == name)
            ?? throw new CommandException($"There is no set '{name}'; the sets are {known}.", ExitStatus.BadUsage);
    }

    private static async Task FetchAsync(DataSet set, string folder, PhysioNetClient client, Terminal terminal)
    {
        Dictionary<string, string> checksums = await client.ChecksumsAsync(set.Project);
        if (FilesOf(set, RecordExtensions).FirstOrDefault(file => !IsListed(file)) is { } missing)
        {
            throw new CommandException($"{set.Name}: the server lists no checksum for {missing}");
        }

        string[] files = [.. FilesOf(set, [.. RecordExtensions, .. set.Annotators]).Where(IsListed)];
        Directory.CreateDirectory(folder);
        int fetched = 0;
        foreach ((int done, string file) in files.Index())
        {
            terminal.Progress(set.Name, (double)done / files.Length);
            string inProject = set.Folder + file;
            if (await client.FetchAsync($"{set.Project}/{inProject}", Path.Combine(folder, file), checksums[inProject]))
            {
                fetched++;
            }
        }

        terminal.Print($"{folder}: {set.Records.Length} records of the {set.Title}; "
            + $"{fetched} of {files.Length} files were fetched, and all match their checksums");

        bool IsListed(string file) => checksums.ContainsKey(set.Folder + file);
    }

    private static IEnumerable<string> FilesOf(DataSet set, string[] extensions) =>
        set.Records.SelectMany(record => extensions.Select(extension => $"{record}.{extension}"));
}

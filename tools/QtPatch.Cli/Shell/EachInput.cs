using QtPatch.Records;
using QtPatch.Records.Reading;

namespace QtPatch.Cli;

internal static class EachInput
{
    /// <summary>
    /// Does the work for each file, and for each recording in a folder. One that fails costs only itself.
    /// </summary>
    /// <param name="work">Is given a path, and a way to name its results so that no two inputs share a name.</param>
    public static void Run(string[] inputs, Terminal terminal, Action<string, OutputNames> work)
    {
        var names = new OutputNames();
        foreach (string input in inputs)
        {
            terminal.Attempt(() =>
            {
                foreach (string path in Directory.Exists(input) ? RecordingsIn(input, terminal) : [input])
                {
                    terminal.Attempt(() => work(path, names));
                }
            });
        }
    }

    private static string[] RecordingsIn(string folder, Terminal terminal)
    {
        var list = new InputList(terminal.Say);
        list.Add(folder);
        return list.Paths();
    }
}

using System.Xml.Linq;

namespace QtPatch.Hal.Esp32.Tests;

/// <summary>The .NET SDK cannot build the device's projects, so these tests keep them in step with the rest.</summary>
public class DeviceProjectTests
{
    private static readonly string Root = TestData.RepositoryRoot;

    public static TheoryData<string> Libraries =>
        [.. OnChipFolders().Select(folder => Path.GetRelativePath(Root, folder))];

    [Theory]
    [MemberData(nameof(Libraries))]
    public void An_on_chip_library_has_a_device_project_with_the_same_references(string folder)
    {
        var name = Path.GetFileName(folder);
        var deviceProject = Path.Combine(Root, "boards", "Libraries", $"{name}.nfproj");

        Assert.Equal(ClosureOf(name).Order(), ReferencesOf(deviceProject).Order());
        Assert.Contains($"{name}.nfproj", File.ReadAllText(Path.Combine(Root, "boards", "Device.sln")));
    }

    [Fact]
    public void The_device_build_grants_internals_to_the_same_on_chip_libraries()
    {
        var friends = OnChipFolders()
            .SelectMany(folder => Elements(Directory.GetFiles(folder, "*.csproj").Single(), "InternalsVisibleTo"))
            .Select(item => item.Attribute("Include")!.Value)
            .Intersect(OnChipFolders().Select(Path.GetFileName));
        var granted = File.ReadLines(Path.Combine(Root, "boards", "Libraries", "AssemblyInfo.cs"))
            .Where(line => line.StartsWith('['))
            .Select(line => line.Split('"')[1]);

        Assert.Equal(friends.Order(), granted.Order());
    }

    [Theory]
    [InlineData("Esp32", "Esp32Packages.props")]
    [InlineData("Esp32S3", "Esp32Packages.props")]
    [InlineData("Esp32S3Max30003", "Esp32Packages.props")]
    [InlineData("BringUp", "Esp32Packages.props")]
    [InlineData("Bench", "Bench/QtPatch.BenchProgram.nfproj")]
    [InlineData("Tests", "Tests/QtPatch.DeviceTests.nfproj")]
    public void A_program_restores_exactly_the_packages_that_it_references(string program, string references)
    {
        var restored = Elements(Path.Combine(Root, "boards", program, "packages.config"), "package")
            .Select(package => $"$(Packages){package.Attribute("id")!.Value}.{package.Attribute("version")!.Value}");
        var referenced = new[] { "Device.props", references }
            .SelectMany(file => Elements(Path.Combine(Root, "boards", file), "Reference"))
            .Select(reference => reference.Attribute("HintPath")!.Value.Split('\\')[0]);

        Assert.Equal(restored.Order(), referenced.Distinct().Order());
    }

    private static IEnumerable<string> OnChipFolders() =>
        new[] { "firmware", "hal" }.SelectMany(top => Directory.GetDirectories(Path.Combine(Root, top)));

    /// <summary>The .NET SDK passes references on; nanoFramework's project system needs each one named.</summary>
    private static IEnumerable<string> ClosureOf(string name)
    {
        var folder = OnChipFolders().Single(folder => Path.GetFileName(folder) == name);
        var direct = ReferencesOf(Path.Combine(folder, $"{name}.csproj")).Except(["QtPatch.StandIns"]).ToList();
        return direct.Union(direct.SelectMany(ClosureOf));
    }

    private static IEnumerable<string> ReferencesOf(string project) =>
        Elements(project, "ProjectReference")
            .Select(item => Path.GetFileNameWithoutExtension(item.Attribute("Include")!.Value));

    private static IEnumerable<XElement> Elements(string file, string name) =>
        XDocument.Load(file).Descendants().Where(element => element.Name.LocalName == name);
}

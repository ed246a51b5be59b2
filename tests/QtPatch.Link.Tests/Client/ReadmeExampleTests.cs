using System.Diagnostics;
using System.Reflection;
using System.Text.RegularExpressions;

namespace QtPatch.Link.Tests;

/// <summary>Builds the README's example outside the repository, from the packages alone, and runs it.</summary>
public sealed class ReadmeExampleTests : IDisposable
{
    private const string Project = """
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <OutputType>Exe</OutputType>
            <TargetFramework>net10.0</TargetFramework>
            <ImplicitUsings>enable</ImplicitUsings>
            <Nullable>enable</Nullable>
            <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
            <UseAppHost>false</UseAppHost>
            <NuGetAudit>false</NuGetAudit>
            <RestoreSources>feed</RestoreSources>
            <RestorePackagesPath>restored</RestorePackagesPath>
          </PropertyGroup>
          <ItemGroup>
            <PackageReference Include="QtPatch.Simulator" Version="*" />
          </ItemGroup>
        </Project>
        """;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("qtpatch-example");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void The_example_runs_as_written_and_gets_its_alerts()
    {
        string feed = _folder.CreateSubdirectory("feed").FullName;
        Assembly tests = typeof(ReadmeExampleTests).Assembly;
        string configuration = tests.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;
        foreach (string library in new[] { "QtPatch.Client", "QtPatch.Simulator" })
        {
            string project = Path.Combine(TestData.RepositoryRoot, "tools", library);
            Dotnet("pack", project, "--no-build", "--configuration", configuration, "--output", feed);
        }

        // The one package that is not ours comes from this build's own restore, so that the test needs no network.
        string bouncyCastle = tests.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(item => item.Key == "BouncyCastleFolder").Value;
        string package = Directory.GetFiles(bouncyCastle, "*.nupkg").Single();
        File.Copy(package, Path.Combine(feed, Path.GetFileName(package)));
        Match example = Regex.Match(DocExamples.Read("README.md"), "```csharp\n(.*?)```", RegexOptions.Singleline);
        File.WriteAllText(Path.Combine(_folder.FullName, "Program.cs"), example.Groups[1].Value);
        File.WriteAllText(Path.Combine(_folder.FullName, "Example.csproj"), Project);

        string output = Dotnet("run");

        Assert.Matches(@"(?s)QTc 4[01]\d ms.*QTc 5[23]\d ms.*LongQtc began", output);
    }

    private string Dotnet(params string[] args)
    {
        var start = new ProcessStartInfo("dotnet", args)
        {
            WorkingDirectory = _folder.FullName,
            RedirectStandardOutput = true,
            Environment = { ["MSBUILDDISABLENODEREUSE"] = "1" },
        };
        using Process process = Process.Start(start);
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, output);
        return output;
    }
}

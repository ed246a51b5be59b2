namespace QtPatch.Link.Tests;

public class RandomBytesTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_patch_answers_each_bad_command_once_and_changes_nothing(int seed)
    {
        var random = new Random(seed);
        Rig rig = new Rig(Rig.Hasty()).RaiseAlerts();
        var phone = new RawPhone(rig.Board);
        string before = new StoredPatch(StoredPatch.NewFlash(rig.Board.Flash)).Describe();
        (int changes, EcgChain chain) = (rig.Board.Flash.Changes, rig.Patch.Chain);
        HashSet<CommandError> errors = [];

        foreach (byte[] command in Enumerable.Range(0, 600).Select(_ => BadCommand(random)))
        {
            byte[] answer = Assert.Single(phone.Write(command));
            Assert.Equal(command.ElementAtOrDefault(1), answer[0]);
            Assert.True(answer is [_, not 0], $"{Convert.ToHexString(command)} was accepted.");
            errors.Add((CommandError)answer[1]);
        }

        Assert.True(errors.Count >= 5);
        Assert.Equal(changes, rig.Board.Flash.Changes);
        Assert.Equal(before, new StoredPatch(rig.Board.Flash).Describe());
        Assert.Same(chain, rig.Patch.Chain);
        Assert.Equal(Alerts.LongQtc | Alerts.QtcRise, rig.Patch.Monitor.ActiveAlerts);
        Assert.All(phone.Records, record => Assert.Equal(RecordType.Answer, record.Type));
    }

    [Fact]
    public void The_patch_outlives_well_formed_commands_with_random_arguments()
    {
        var random = new Random(3);
        Rig rig = new Rig(Rig.Hasty()).Run(60);
        var phone = new RawPhone(rig.Board);
        phone.Phone.Mtu = 256;
        byte[] recordingId = phone.Send(Opcode.SetTime, new byte[6])[0][2..6];
        for (int i = 0; i < 800; i++)
        {
            byte[] command;
            do
            {
                byte[] arguments = random.GetItems<byte>([0, 0, 1, 2, 255], random.Next(18));
                command = [1, (byte)i, (byte)random.Next(1, 14), .. arguments];
            }
            while (Command.Check(command, command.Length) != CommandError.None);

            if ((Opcode)command[2] is Opcode.Resume or Opcode.Acknowledge)
            {
                recordingId.CopyTo(command, 3);
            }

            phone.Write(command);
        }

        rig.Run(2);
        Assert.Equal(801, phone.Records.Count(record => record.Type == RecordType.Answer));
        Assert.Equal(PatchState.Measuring, rig.Patch.State);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task The_client_takes_nothing_from_random_frames_or_truncated_records(int seed)
    {
        var random = new Random(seed);
        var patch = new ScriptedPatch();
        List<PatchBatch> batches = [];
        await using var client = new PatchClient(patch, Keep(batches), null, new VirtualTime(new VirtualClock()));
        await client.ConnectAsync();

        for (int i = 0; i < 20_000; i++)
        {
            byte[] bytes = new byte[random.Next(i % 2 == 0 ? 300 : Frame.MaxSentBodyBytes)];
            random.NextBytes(bytes);
            if (i % 2 == 0)
            {
                patch.SendFrame(i % 4 == 0 ? bytes : [1, (byte)i, (byte)random.Next(4), .. bytes]);
            }
            else
            {
                patch.Send((RecordType)random.Next(2, 9), bytes);
            }
        }

        byte[] whole = ScriptedPatch.BeatsRecord(0, 1);
        for (int length = 0; length < whole.Length; length++)
        {
            patch.Send(RecordType.Entries, whole[..length]);
        }

        await client.FlushAsync();
        Assert.Empty(batches);

        patch.Send(RecordType.Entries, whole);
        await client.FlushAsync();
        Assert.Equal(800, Assert.Single(Assert.Single(batches).Beats).Value.RrMs);
    }

    [Fact]
    public async Task The_client_outlives_random_contents_under_a_valid_header()
    {
        var random = new Random(4);
        var patch = new ScriptedPatch();
        List<PatchBatch> batches = [];
        await using var client = new PatchClient(patch, Keep(batches), null, new VirtualTime(new VirtualClock()));
        await client.ConnectAsync();

        for (int i = 0; i < 3000; i++)
        {
            var series = (Series)(i % 3);
            byte[] body = new byte[EntryRun.EntriesAt + EntryRun.EntryBytesOf(series)];
            random.NextBytes(body);
            EntryRun.WriteStart(body, 0, series, ScriptedPatch.RecordingId, i / 3);
            body[EntryRun.EntryBytesAt] = (byte)EntryRun.EntryBytesOf(series);
            patch.Send(RecordType.Entries, body);
            patch.Send(RecordType.LiveEntry, body);

            body = new byte[StatusRecord.Size];
            random.NextBytes(body);
            Bytes.Put32(body, 0, ScriptedPatch.RecordingId);
            patch.Send(RecordType.Status, body);
            body[7] = 0x80;
            patch.Send(RecordType.Waveform, body);
        }

        await client.FlushAsync();
        Assert.Equal(1000, batches.Sum(batch => batch.Windows.Count));
        Assert.True(client.IsConnected);
    }

    [Fact]
    public async Task The_client_skips_unknown_records_and_fields_that_a_later_version_adds()
    {
        var patch = new ScriptedPatch();
        List<PatchBatch> batches = [];
        await using var client = new PatchClient(patch, Keep(batches), null, new VirtualTime(new VirtualClock()));
        await client.ConnectAsync();

        patch.Send((RecordType)200, ScriptedPatch.BeatsRecord(0, 5));
        patch.Send(RecordType.Entries, ScriptedPatch.BeatsRecord(0, 2, BeatCodec.Size + 3));
        patch.Send(RecordType.Entries, ScriptedPatch.BeatsRecord(1, 2));
        await client.FlushAsync();

        Assert.Equal([800, 801, 802], Assert.Single(batches).Beats.Select(beat => beat.Value.RrMs));
    }

    private static Func<PatchBatch, Task> Keep(List<PatchBatch> batches) => batch =>
    {
        batches.Add(batch);
        return Task.CompletedTask;
    };

    private static byte[] BadCommand(Random random)
    {
        byte[] noise = new byte[random.Next(40)];
        random.NextBytes(noise);
        byte[] Header(Opcode opcode) => [1, (byte)random.Next(256), (byte)opcode];
        byte[] Noise(int count) => [.. Enumerable.Range(0, count).Select(_ => (byte)random.Next(8, 255))];
        return random.Next(8) switch
        {
            0 => noise is [1, ..] ? [2, .. noise] : noise,
            1 => [.. Header((Opcode)random.Next(14, 256)), .. noise],
            2 => [.. ((byte[])[.. Header(Opcode.SetTime), .. Noise(6)]).Take(random.Next(9))],
            3 => [.. Header(random.Next(2) == 0 ? Opcode.Resume : Opcode.Acknowledge), .. Noise(random.Next(12, 18))],
            4 => [.. Header(Opcode.Erase), .. Noise(random.Next(6))],

            // The first setting is good, and must not be applied either.
            5 => [.. Header(Opcode.WriteSettings), (byte)SettingKey.Sex, 2, 0, (byte)random.Next(20), 9, 200],
            6 => [.. Header(Opcode.SetBaseline), .. Noise(random.Next(4))],
            _ => [.. Header((Opcode)random.Next((int)Opcode.MarkSymptom, (int)Opcode.ReadBeat + 1)), .. Noise(1)],
        };
    }
}

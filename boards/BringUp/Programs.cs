namespace QtPatch.Boards.BringUp;

// Each of this folder's projects starts in one of these, and so checks the pins of that board's own Program.cs.

public static class OnEsp32
{
    public static void Main() => BringUpProgram.Run("esp32", Esp32.Program.Board);
}

public static class OnEsp32S3
{
    public static void Main() => BringUpProgram.Run("esp32s3", Esp32S3.Program.Board);
}

public static class OnEsp32S3Max30003
{
    public static void Main() => BringUpProgram.Run("esp32s3", Esp32S3Max30003.Program.Board);
}

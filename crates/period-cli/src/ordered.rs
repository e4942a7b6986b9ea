//! Work on all cores, with output in the order of the input and in bounded memory.

use std::io::{self, Write};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::failure::Failure;

/// Output beyond this waits for its turn, so that a huge reply takes no memory.
const BUFFER_BYTES: usize = 1 << 20;
/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

/// Runs `work` on each job. What a job writes is flushed as soon as it and the jobs before it are done.
pub(crate) fn run<J>(
    jobs: impl Iterator<Item = io::Result<J>> + Send,
    work: impl Fn(J, &mut Sink<'_>) -> io::Result<()> + Sync,
) -> io::Result<()> {
    let queue = Mutex::new(Queue { jobs: jobs.fuse(), taken: 0, failure: None });
    let turns = Turns { current: Mutex::new(0), changed: Condvar::new() };
    let work_on = |(ticket, job)| {
        let mut sink = Sink { turns: &turns, ticket, output: Vec::new(), messages: Vec::new() };
        if let Err(cause) = work(job, &mut sink).and_then(|()| sink.flush()) {
            // Another thread may be waiting for input that never comes.
            std::process::exit(Failure::from(cause).report().into());
        }
    };
    let take = || lock(&queue).take();
    let work_on_all = || std::iter::from_fn(take).for_each(work_on);

    // The first job is done alone: most inputs have no second, and need no threads.
    take().into_iter().for_each(work_on);
    if let Some(second) = take() {
        thread::scope(|scope| {
            for _ in 1..thread::available_parallelism().map_or(1, usize::from) {
                // Without a further thread the work is only slower.
                let _ =
                    thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work_on_all);
            }
            work_on(second);
            work_on_all();
        });
    }
    lock(&queue).failure.take().map_or(Ok(()), Err)
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Queue<I> {
    jobs: I,
    taken: u64,
    failure: Option<io::Error>,
}

impl<J, I: Iterator<Item = io::Result<J>>> Queue<I> {
    fn take(&mut self) -> Option<(u64, J)> {
        if self.failure.is_some() {
            return None;
        }
        let job = self.jobs.next()?.map_err(|cause| self.failure = Some(cause)).ok()?;
        self.taken += 1;
        Some((self.taken - 1, job))
    }
}

struct Turns {
    current: Mutex<u64>,
    changed: Condvar,
}

/// One job's standard output and standard error.
pub(crate) struct Sink<'a> {
    turns: &'a Turns,
    ticket: u64,
    output: Vec<u8>,
    /// For standard error, each with the length of the output before it.
    messages: Vec<(usize, String)>,
}

impl Sink<'_> {
    /// Puts a line on standard error, in its place among the output.
    pub(crate) fn report(&mut self, line: String) {
        self.messages.push((self.output.len(), line));
    }

    /// Returns once all earlier jobs are done.
    pub(crate) fn wait_for_turn(&self) {
        let waiting = self
            .turns
            .changed
            .wait_while(lock(&self.turns.current), |current| *current != self.ticket);
        drop(waiting);
    }
}

impl Write for Sink<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.output.len() >= BUFFER_BYTES {
            self.flush()?;
        }
        self.output.extend_from_slice(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.wait_for_turn();
        let mut stdout = io::stdout().lock();
        let mut written = 0;
        for (position, line) in self.messages.drain(..) {
            stdout.write_all(&self.output[written..position])?;
            written = position;
            crate::output::terminal::say(&line);
        }
        stdout.write_all(&self.output[written..])?;
        self.output.clear();
        stdout.flush()
    }
}

impl Drop for Sink<'_> {
    /// Passes the turn on, even after a panic.
    fn drop(&mut self) {
        self.wait_for_turn();
        *lock(&self.turns.current) += 1;
        self.turns.changed.notify_all();
    }
}

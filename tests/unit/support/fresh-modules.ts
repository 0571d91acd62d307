/** Runs before each test file that shares a worker. The file gets the source afresh, and only packages stay loaded. */
import { vi } from 'vitest';

vi.useRealTimers();
vi.restoreAllMocks();
vi.resetModules();

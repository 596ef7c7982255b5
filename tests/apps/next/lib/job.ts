export interface Job {
  name: string;
}

declare module 'sainte-lague' {
  export default function distribute(votes: Record<string, number>, seats: number): Record<string, number>;
}
